model Expression "Any formula of up to three signals and time"
  input Real a = 0, b = 0, c = 0;
  Real formula = a "For instance a * sqrt(b) + sin(time / 60)" annotation(formula = true);
  output Real y = formula;
end Expression;
