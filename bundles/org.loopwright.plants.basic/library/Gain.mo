model Gain "Scales and shifts a signal"
  parameter Real gain = 1 "Factor on the input";
  parameter Real offset = 0 "Added after that";
  input Real u;
  output Real y = gain * u + offset;
end Gain;
