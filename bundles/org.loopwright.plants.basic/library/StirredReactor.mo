model StirredReactor "A full, stirred reactor with a cooling jacket and a first-order reaction"
  import Streams.*;
  parameter Real V(unit = "L", min = 1e-9) = 100 "Volume";
  parameter Real k(unit = "1/h", min = 0) = 1 "Rate constant at the reference temperature";
  parameter Real reference(unit = "degC", min = -273) = 20 "Reference temperature";
  parameter Real activation(unit = "K", min = 0) = 6000 "Activation energy over the gas constant";
  parameter Real heat(unit = "kJ/g") = 2 "Heat released by the reaction";
  parameter Real capacity(unit = "kJ/(L.K)", min = 1e-9) = 4.18 "Heat capacity of the liquid";
  parameter Real UA(unit = "W/K", min = 0) = 200 "Heat transfer to the jacket";
  input Liquid inlet;
  input Real jacket(unit = "degC") = 20 "Temperature of the jacket";
  output Liquid outlet;
  output Real c(unit = "g/L", start = 0, min = 0, nominal = 0.01) "Concentration of the reactant";
  output Real T(unit = "degC", start = 20) "Temperature";
  Real rate(unit = "g/(L.h)") = k * exp(activation / reference - activation / T) * c;
equation
  V * der(c) = max(inlet.flow, 0) * (inlet.c - c) - V * rate;
  V * capacity * der(T) = max(inlet.flow, 0) * capacity * (inlet.T - T) + V * heat * rate + UA * (jacket - T);
  outlet.flow = inlet.flow;
  outlet.c = c;
  outlet.T = T;
end StirredReactor;
