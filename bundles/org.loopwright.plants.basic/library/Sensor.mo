model Sensor "A measurement with bias, Gaussian noise and limited resolution"
  parameter Real noise(min = 0) = 0.1 "Standard deviation";
  parameter Real bias = 0 "Added to every reading";
  parameter Real resolution(min = 0) = 0 "The reading is a multiple of this; 0 for any value";
  parameter Real interval(unit = "s", min = 1e-6) = 1 "The noise takes a new value this often";
  parameter Integer seed = 1 "Give each sensor its own";
  input Real u;
  output Real y;
protected
  Real noisy = u + bias + noise * gaussian(floor(time / interval), seed);
equation
  y = if resolution > 0 then resolution * floor(noisy / resolution + 0.5) else noisy;
end Sensor;
