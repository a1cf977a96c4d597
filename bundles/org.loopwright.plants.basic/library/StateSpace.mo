model StateSpace "A linear system, with time in seconds: der(x) = A x + B u, y = C x + D u"
  parameter Real A[:, :] = {{-0.1}} "How the states drive their rates";
  parameter Real B[size(A, 1), :] = {{0.1}} "How the inputs drive the rates";
  parameter Real C[:, size(A, 1)] = {{1}} "How the states reach the outputs";
  parameter Real D[size(C, 1), size(B, 2)] = 0 "How the inputs reach the outputs directly";
  input Real u[size(B, 2)];
  output Real y[size(C, 1)];
  Real x[size(A, 1)](start = 0);
equation
  der(x) = A * x + B * u;
  y = C * x + D * u;
end StateSpace;
