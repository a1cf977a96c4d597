model Gain "Scales and shifts a signal"
  parameter Real gain = 1;
  parameter Real offset = 0;
  input Real u;
  output Real y = gain * u + offset;
end Gain;
