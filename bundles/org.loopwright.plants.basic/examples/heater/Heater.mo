model Heater "A heated block: first-order lag with dead time"
  parameter Real tau(unit = "s", min = 1e-6) = 150 "Time constant";
  parameter Real gain(unit = "K/%") = 0.6 "Steady temperature rise per percent of power";
  parameter Real deadTime(unit = "s", min = 0) = 15 "Time until a change of power is felt";
  parameter Real ambient(unit = "degC", min = -273.15) = 21 "Temperature of the room";
  parameter Real Q0(unit = "%", min = 0, max = 100) = 0 "Power before the start";
  input Real Q(unit = "%", min = 0, max = 100) "Heating power";
  output Real T(unit = "degC", start = ambient, min = -273.15) "Temperature";
  Real felt(unit = "%") "The power that acts now";
equation
  felt = if time < deadTime then Q0 else delay(Q, deadTime);
  tau * der(T) = ambient + gain * felt - T;
end Heater;
