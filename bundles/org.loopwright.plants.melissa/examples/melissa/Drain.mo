model Drain "The effluent, where it leaves the loop"
  import Common.*;
  input Liquid inlet;
  Real lost[5](each unit = "mmol/h") = inlet.flow * inlet.c
    annotation(elements(C = soluteC, N = soluteN, O = soluteO), boundary = "out");
end Drain;
