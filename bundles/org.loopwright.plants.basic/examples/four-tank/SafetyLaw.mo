model SafetyLaw "Each pump holds the level of its own tank, in proportion to the error"
  parameter Real gain(unit = "V/cm", min = 0) = 2;
  input Real wanted1(unit = "cm") annotation(setpoint = true), wanted2(unit = "cm") annotation(setpoint = true), h1(unit = "cm"), h2(unit = "cm");
  output Real v1(unit = "V", start = 3, min = 0, max = 10) = max(v1.min, min(v1.max, v1.start + gain * (wanted1 - h1)));
  output Real v2(unit = "V", start = 3, min = 0, max = 10) = max(v2.min, min(v2.max, v2.start + gain * (wanted2 - h2)));
end SafetyLaw;
