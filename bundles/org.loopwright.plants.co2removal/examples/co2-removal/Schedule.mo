model Schedule "Fixed flows, for when the optimiser is off or has failed"
  parameter Real fan(unit = "m3/h") = 30, pump(unit = "m3/h") = 1.1, oxygen(unit = "g/h") = 140;
  output Real v1(unit = "m3/h", min = 0, max = 49) = fan;
  output Real v2(unit = "m3/h", min = 0, max = 1.1) = pump;
  output Real mCO2(unit = "g/h", min = 0, max = 100) = 0;
  output Real mO2(unit = "g/h", min = 0, max = 400) = oxygen;
end Schedule;
