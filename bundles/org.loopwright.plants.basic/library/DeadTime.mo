model DeadTime "Repeats its input after a fixed time"
  parameter Real deadTime(unit = "s", min = 0) = 10 "How long the input takes to reach the output";
  parameter Real y0 = 0 "Output until the first input arrives";
  input Real u;
  output Real y = if time < deadTime then y0 else delay(u, deadTime);
end DeadTime;
