model Accumulator "Stores the recovered CO2"
  import Air.*;
  input Gas recovered "Only its CO2 is kept";
  input Real mCO2(unit = "g/h", min = 0, max = 100) = 0 "To give back to the cabin";
  output Gas released;
  output Real QA(unit = "g", start = 1000, min = 0) "Stored CO2" annotation(elements(CO2 = 1));
equation
  der(QA) = recovered.rate[1] - mCO2;
  released.rate = {mCO2, 0, 0};
  released.flow = mCO2;
end Accumulator;
