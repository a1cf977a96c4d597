model Batch "A vessel that is filled and drained in turn"
  parameter Real tau(unit = "s", min = 0.001) = 10 "Time constant";
  input Integer mode = 1;
  input Real feed(min = 9, max = 11) = 10;
  output Real level(start = 1) "Measured";
equation
  tau * der(level) = if mode == 1 then feed - level else -2 * level;
end Batch;
