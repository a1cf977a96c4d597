model Limit "Keeps a signal within two limits"
  parameter Real low = 0 "Lowest output";
  parameter Real high(min = low) = 100 "Highest output";
  input Real u;
  output Real y = max(low, min(high, u));
end Limit;
