model Sum "Adds or subtracts two signals"
  parameter Real ka = 1 "Factor on a";
  parameter Real kb = 1 "Factor on b; -1 subtracts";
  input Real a, b;
  output Real y = ka * a + kb * b;
end Sum;
