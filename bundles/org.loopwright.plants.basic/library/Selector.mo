model Selector "The lower or the higher of two signals, as for override control"
  parameter Boolean highest = false "Pass the higher one";
  input Real a, b;
  output Real y = if highest then max(a, b) else min(a, b);
end Selector;
