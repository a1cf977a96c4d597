model Rig "Johansson's quadruple tank: each pump fills one lower tank directly, and the other through an upper tank"
  parameter Real A[4](each unit = "cm2", each min = 1e-6) = {28, 32, 28, 32} "Cross-sections";
  parameter Real a1(unit = "cm2", min = 0) = 0.071, a2(unit = "cm2", min = 0) = 0.057 "Outlet of a lower tank";
  parameter Real a3(unit = "cm2", min = 0) = 0.071, a4(unit = "cm2", min = 0) = 0.057 "Outlet of an upper tank";
  parameter Real k1(unit = "cm3/(V.s)", min = 0) = 3.33, k2(unit = "cm3/(V.s)", min = 0) = 3.35 "Flow per volt";
  parameter Real gamma1(unit = "1", min = 0, max = 1) = 0.7, gamma2(unit = "1", min = 0, max = 1) = 0.6
    "Share of a pump's flow that goes to its lower tank";
  input Real v1(unit = "V", start = 3, min = 0, max = 10), v2(unit = "V", start = 3, min = 0, max = 10) "Pump";
  input Real leak(unit = "cm3/s") = 0 "Lost from tank 1";
  output Real h1(unit = "cm", start = 12.26, min = 0), h2(unit = "cm", start = 12.78, min = 0) "Level of a lower tank";
  output Real h3(unit = "cm", start = 1.63, min = 0), h4(unit = "cm", start = 1.41, min = 0) "Level of an upper tank";
protected
  constant Real g(unit = "cm/s2") = 981;
  Real q[4](each unit = "cm3/s") = {a1, a2, a3, a4} .* sqrt(2 * g * max({h1, h2, h3, h4}, 0)) "Outflows";
equation
  A[1] * der(h1) = gamma1 * k1 * v1 + q[3] - q[1] - leak;
  A[2] * der(h2) = gamma2 * k2 * v2 + q[4] - q[2];
  A[3] * der(h3) = (1 - gamma2) * k2 * v2 - q[3];
  A[4] * der(h4) = (1 - gamma1) * k1 * v1 - q[4];
end Rig;
