model SafetyLaw "Proportional control of each reactor's pH"
  parameter Real bedGain(unit = "mL/min") = -1 "Returned flow per pH unit of error in the packed bed";
  parameter Real tubeGain(unit = "mL/min") = 20 "Pump flow per pH unit of error in the tubular reactor";
  parameter Real bedTarget(unit = "pH") = 8.3;
  parameter Real tubeTarget(unit = "pH") = 6.8;
  input Real bedPH(unit = "pH"), tubePH(unit = "pH");
  output Real R(unit = "1", start = 0.95, min = 0.55, max = 1) "Share that returns";
  output Real Q2(unit = "mL/min", start = 15, min = 7.5, max = 22.5) "Pump flow";
  Real returned(unit = "mL/min") = R.start * Q2.start + bedGain * (bedTarget - bedPH);
equation
  Q2 = max(Q2.min, min(Q2.max, Q2.start + tubeGain * (tubeTarget - tubePH)));
  R = max(R.min, min(R.max, returned / Q2));
end SafetyLaw;
