model Feed "Makes a liquid stream"
  import Streams.*;
  input Real flow(unit = "L/h") = 100 "Flow";
  input Real c(unit = "g/L", min = 0) = 1 "Concentration";
  input Real T(unit = "degC") = 20 "Temperature";
  output Liquid outlet;
equation
  outlet.flow = flow;
  outlet.c = c;
  outlet.T = T;
end Feed;
