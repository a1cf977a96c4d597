model Pump "Sets the flow through both reactors"
  import Biofilm.*;
  input Water inlet;
  input Real Q2(unit = "mL/min", start = 15, min = 0) "Flow";
  output Water outlet;
equation
  outlet.flow = Q2;
  outlet.TOC = inlet.TOC;
  outlet.NH4 = inlet.NH4;
end Pump;
