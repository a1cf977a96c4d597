model Accumulator "Stores the recovered CO2"
  input Real recovered(unit = "g/h");
  input Real mCO2(unit = "g/h", min = 0, max = 100) = 0 "To give back to the cabin";
  output Real released(unit = "g/h") = mCO2;
  output Real QA(unit = "g", start = 1000, min = 0) "Stored CO2" annotation(elements(CO2 = 1));
equation
  der(QA) = recovered - mCO2;
end Accumulator;
