model Lag "First-order lag"
  parameter Real gain = 1 "Steady output per input";
  parameter Real tau(unit = "s", min = 1e-9) = 60 "Time constant";
  input Real u;
  output Real y(start = 0);
equation
  tau * der(y) = gain * u - y;
end Lag;
