model Prediction "Where the process is going"
  parameter Real gain = 1 "Change of y for a change of u";
  parameter Real tau(unit = "s", min = 0.001) = 60 "Time constant";
  input Real u annotation(preview = true);
  output Real y(start = 0) "Measured";
equation
  tau * der(y) = gain * u - y;
end Prediction;
