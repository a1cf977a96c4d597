model Exchanger "Counter-flow cells, numbered from the warm end. What extends it says what flows in"
  import Helium.*;
  parameter Integer n(min = 1) = 2 "Cells";
  parameter Real UA(unit = "W/K", min = 1e-9) = 400 "Of a cell";
  parameter Real CapH(unit = "J/K", min = 1e-9) = 1500 "Heat capacity of a cell's hot side";
  parameter Real CapC(unit = "J/K", min = 1e-9) = 600 "Heat capacity of a cell's cold side";
  parameter Resistance kH = 50 "Of the hot side", kC = 30 "Of the cold side";
  output Temperature H[n] "Hot outlets", C[n] "Cold outlets";
protected
  Flow MH, MC;
  Temperature THin, TCin;
  Temperature hot[n] = cat(1, {THin}, H[1:n - 1]), cold[n] = cat(1, C[2:n], {TCin}) "Inlets";
  Real q[n](unit = "W") = {duty(MH, MC, hot[j], cold[j], UA) for j in 1:n};
equation
  for j in 1:n loop
    CapH * der(H[j]) = MH * (hH(hot[j]) - hH(H[j])) - q[j];
    CapC * der(C[j]) = MC * (hC(cold[j]) - hC(C[j])) + q[j];
  end for;
end Exchanger;
