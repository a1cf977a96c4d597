model Membrane "Splits air into a stream rich in oxygen and a lean one, both at the inlet's pressure"
  import Common.*;
  parameter Real passed[3](each unit = "1", each min = 0.001, each max = 0.999) = {0.6, 0.8, 0.85}
    "Share of O2, CO2 and N2 that goes to the lean stream";
  parameter Real air[3](each unit = "%", each min = 0) = {21, 1.5, 77.5} "The air from which the tanks were filled";
  parameter Real richFromAir[3](each unit = "1") = (ones(3) - passed) .* air / ((ones(3) - passed) * air)
    "Mole fractions of the rich stream made from that air";
  parameter Real leanFromAir[3](each unit = "1") = passed .* air / (passed * air)
    "Mole fractions of the lean stream made from that air";
  input Gas inlet;
  output Gas rich, lean;
  output Real richShare(unit = "1") = sum(kept) / sum(inlet.c) "Share of the inlet that leaves rich";
  output Real leanO2(unit = "1") = lean.c[gasO2] / sum(inlet.c) "Mole fraction of oxygen in the lean stream";
protected
  Real kept[3](each unit = "mmol/L") = (ones(3) - passed) .* inlet.c;
equation
  rich.flow = richShare * inlet.flow;
  rich.c = kept / richShare;
  lean.flow = (1 - richShare) * inlet.flow;
  lean.c = passed .* inlet.c / (1 - richShare);
end Membrane;
