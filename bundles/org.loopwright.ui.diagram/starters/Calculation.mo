model Calculation "Evaluated at every sample"
  parameter Real factor = 1;
  input Real u;
  output Real y = factor * u;
end Calculation;
