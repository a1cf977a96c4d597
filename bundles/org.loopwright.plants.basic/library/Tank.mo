model Tank "A mixed tank that drains by gravity and by a pump"
  import Streams.*;
  parameter Real area(unit = "m2", min = 1e-9) = 0.05 "Cross-section";
  parameter Real height(unit = "m", min = 1e-6) = 2 "Level at which it overflows";
  parameter Real drain(unit = "L/h", min = 0) = 100 "Flow by gravity at a level of 1 m";
  input Liquid inlet(flow = 0, c = 0, T = 20);
  input Real pump(unit = "L/h", min = 0) = 0 "Flow that is pumped out";
  output Liquid outlet;
  output Real level(unit = "m", start = 0.5, min = 0, nominal = 0.1);
  output Real c(unit = "g/L", start = 0, min = 0, nominal = 0.01) "Concentration";
  output Real T(unit = "degC", start = 20) "Temperature";
protected
  constant Real film(unit = "m") = 0.001 "Over this depth the outflow fades and the overflow builds up";
  Real wet(unit = "1") = max(0, min(1, level / film));
  Real overflow(unit = "L/h") = max(inlet.flow, 0) * max(0, (level - height) / film);
  Real renewal(unit = "1/h") = max(inlet.flow, 0) / (area * max(level, film));
equation
  outlet.flow = wet * (drain * sqrt(max(level, 0) / 1'm') + pump) + overflow;
  outlet.c = c;
  outlet.T = T;
  area * der(level) = inlet.flow - outlet.flow;
  der(c) = renewal * (inlet.c - c);
  der(T) = renewal * (inlet.T - T);
end Tank;
