model Cabin "Well-mixed air. The three gases are CO2, O2 and inert gas, in this order"
  import Air.*;
  parameter Real V(unit = "m3", min = 1e-3) = 100 "Volume";
  parameter Real density(unit = "g/m3", min = 1) = 1190 "Of the air at the start";
  parameter Real y0(unit = "%", min = 0, max = 76.8) = 1.5 "Mass fraction of CO2 at the start";
  parameter Real breath[3](unit = "g/d") = {998, -835, 0} "What one person gives off";
  input Real crew(unit = "1", min = 0) = 4 "People";
  input Real drawn(unit = "m3/h") "By the fan";
  input Gas inlet "From the beds", dosed "From the accumulator";
  output Gas outlet;
  input Real mO2(unit = "g/h", min = 0, max = 400) = 139.167 "From the oxygen generator";
  output Real rho[3](unit = "g/m3", start = density * {y0, 23.2'%', 76.8'%' - y0}) "Concentrations";
  output Real mCO2(unit = "g/h") = dosed.flow "From the accumulator";
  output Real yCO2(unit = "%") = rho[1] / sum(rho) "Mass fraction of CO2";
  output Real yO2(unit = "%") = rho[2] / sum(rho) "Mass fraction of O2";
protected
  Real held(unit = "g") = V * rho[1] annotation(elements(CO2 = 1));
  Real exhaled(unit = "g/h") = crew * breath[1] annotation(elements(CO2 = 1), boundary = "in");
equation
  V * der(rho) = inlet.rate - outlet.rate + dosed.rate + crew * breath + {0, mO2, 0};
  outlet.rate = drawn * rho;
  outlet.flow = sum(outlet.rate);
end Cabin;
