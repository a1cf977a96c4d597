model Process "What the controller believes of the process"
  parameter Real gain = 1 "Change of y for a change of u";
  parameter Real tau(unit = "s", min = 0.001) = 60 "Time constant";
  input Real u(min = -100, max = 100, start = 0) "What the controller moves";
  input Real setpoint annotation(preview = true, setpoint = true);
  Real y(start = 0) "Measured";
equation
  tau * der(y) = gain * u - y;
end Process;
