model Cabin "C5: the crew's air, which a blower sends round the gas loop"
  import Common.*;
  parameter Real V(unit = "L", min = 1e-6) = 1600 "Volume";
  parameter Real blower(unit = "L/h", min = 0) = 168 "Flow round the gas loop";
  parameter Real RQ(unit = "1", min = 0) = 0.9 "CO2 breathed out per oxygen used";
  parameter Real c0(unit = "mmol/L", min = 1e-6) = 40.34 "Gas at 1 bar";
  input Gas fromReactor, fromNitrifier, fromRich, fromLean;
  input Real crew(unit = "1", min = 0) "Number of crew";
  input Real uptake(unit = "mmol/h", min = 0) "Oxygen that each one uses";
  output Gas outlet;
  output Real O2(unit = "%", start = 21, min = 0, max = 100) = c[gasO2] / c0 "Oxygen, in percent of 1 bar";
  output Real CO2(unit = "%", start = 1.5, min = 0, max = 100) = c[gasCO2] / c0 "CO2, in percent of 1 bar";
  output Real pressure(unit = "bar") = 1'bar' * sum(c) / c0;
  Real N2(unit = "%", start = 100'%' - O2.start - CO2.start, min = 0) = c[gasN2] / c0 "Nitrogen makes up the rest";
protected
  Real c[3](each unit = "mmol/L", each nominal = 0.1) "Gases";
  Real gases[3](each unit = "mmol") = V * c annotation(elements(C = gasC, N = gasN, O = gasO));
  Real breath[3](each unit = "mmol/h") = crew * uptake * {-1, RQ, 0}
    annotation(elements(C = gasC, O = gasO), boundary = "in");
initial equation
  c = c0 * {O2.start, CO2.start, N2.start};
equation
  V * der(c) = fromReactor.flow * fromReactor.c + fromNitrifier.flow * fromNitrifier.c
    + fromRich.flow * fromRich.c + fromLean.flow * fromLean.c - blower * c + breath;
  outlet.flow = blower;
  outlet.c = c;
  assert(O2 > 0, "The cabin has run out of oxygen. The loop cannot supply this crew");
end Cabin;
