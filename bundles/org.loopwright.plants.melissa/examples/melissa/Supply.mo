model Supply "The liquid feed, where it enters the loop"
  import Common.*;
  parameter Real carbon(unit = "mmol/L", min = 0) = 20 "Inorganic carbon in the feed";
  parameter Real oxygen(unit = "mmol/L", min = 0) = 0.25 "Oxygen in the feed";
  input Real flow(unit = "mL/min", min = 0) "Feed flow";
  input Real ammonium(unit = "mmol/L", min = 0) = 7.14 "Ammonium in the feed";
  output Liquid outlet;
  Real fed[5](each unit = "mmol/h") = flow * outlet.c
    annotation(elements(C = soluteC, N = soluteN, O = soluteO), boundary = "in");
equation
  outlet.flow = flow;
  outlet.c = {ammonium, 0, 0, oxygen, carbon};
end Supply;
