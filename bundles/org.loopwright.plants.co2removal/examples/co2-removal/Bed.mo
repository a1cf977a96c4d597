model Bed "A sorbent bed, which adsorbs CO2 from cabin air, gives its air back, or desorbs"
  import Air.*;
  parameter Real V(unit = "m3", min = 1e-6) = 0.02 "Gas volume";
  parameter Real Kads(unit = "m3/h", min = 0) = 400 "Adsorption coefficient";
  parameter Real kdes(unit = "1/h", min = 0) = 2 "Desorption constant";
  parameter Real Qmax(unit = "g", min = 1e-3) = 240 "Capacity";
  input Integer duty "1 adsorb, 2 air-save, 3 desorb";
  input Real v(unit = "m3/h") "Gas that leaves";
  input Gas inlet;
  output Gas outlet;
  output Real rho[3](unit = "g/m3", start = 0, nominal = 1) "Concentrations in its gas";
  output Real Q(unit = "g", start = 30, min = 0, max = Qmax) "Adsorbed CO2";
  output Real gas(unit = "g/m3") = sum(rho) "All gas";
  output Real decay(unit = "1/h") = kdes "Of the loading in a desorption, for the optimiser's cost";
protected
  Real held(unit = "g") = V * rho[1] + Q annotation(elements(CO2 = 1));
  Real uptake(unit = "g/h") = if duty == 1 then Kads * rho[1] * (1 - Q / Qmax) elseif duty == 3 then -kdes * Q else 0;
equation
  V * der(rho) = inlet.rate - outlet.rate - {uptake, 0, 0};
  der(Q) = uptake;
  outlet.rate = v * rho;
  outlet.flow = sum(outlet.rate);
end Bed;
