model Light "Constant light, or day and night"
  parameter Real peak(unit = "uE/(m2.s)", min = 0) = 547 "The constant light, or that at noon";
  parameter Boolean daily = false "Dark until 6 h and from 18 h";
  output Real light(unit = "uE/(m2.s)") =
    if daily then peak * max(0, sin(2 * Modelica.Constants.pi * (time / 1'd' - 0.25))) ^ 2 else peak;
end Light;
