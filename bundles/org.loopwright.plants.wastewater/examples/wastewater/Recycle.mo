model Recycle "Returns a share of the treated water; fresh feed takes the place of the rest"
  import Biofilm.*;
  input Water inlet;
  input Real R(unit = "1", start = 0.95, min = 0, max = 1) "Share that returns";
  input Real TOC(unit = "mg/L", min = 0) "Organic carbon in the raw feed";
  input Real NH4(unit = "mg/L", min = 0) "Ammonium in the raw feed";
  output Water outlet;
  output Real Q0(unit = "mL/min") = (1 - R) * inlet.flow "Feed that is treated";
equation
  outlet.flow = inlet.flow;
  outlet.TOC = R * inlet.TOC + (1 - R) * TOC;
  outlet.NH4 = R * inlet.NH4 + (1 - R) * NH4;
end Recycle;
