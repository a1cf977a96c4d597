package Helium "Fits to the equation of state, up to 80 K"
  type Temperature = Real(unit = "K", nominal = 0.1);
  type Flow = Real(unit = "kg/s", nominal = 1e-3);
  type Pressure = Real(unit = "bar", nominal = 0.01);
  type Resistance = Real(unit = "bar.s2/kg2", min = 0);
  constant Real cp(unit = "J/(kg.K)") = 5193;
  constant Real a(unit = "J.K/kg") = 465700, b(unit = "K2") = 42.4, c(unit = "J.K/kg") = 16160, d(unit = "K") = 2.29;

  connector Supply "High-pressure gas. Whatever takes it decides the flow, and signals that back"
    Temperature T;
    Pressure P;
    annotation(phase = "gas");
  end Supply;

  connector Exhaust "Low-pressure gas. Whatever takes it decides the pressure, and signals that back"
    Flow flow;
    Temperature T;
    annotation(phase = "gas");
  end Exhaust;

  function hH "Enthalpy at 16 bar"
    input Temperature T;
    output Real h(unit = "J/kg") = cp * T + 12250'J/kg' - a * T / (T ^ 2 + b);
  end hH;

  function hC "Enthalpy at 1.2 bar"
    input Temperature T;
    output Real h(unit = "J/kg") = cp * T + 60'J/kg' - c / (T - d);
  end hC;

  function duty "Heat that a counter-flow cell passes, by effectiveness and NTU with mean heat capacities"
    input Flow MH, MC;
    input Temperature hot, cold "At its inlets";
    input Real UA(unit = "W/K");
    output Real q(unit = "W");
  protected
    Real cH(unit = "W/K"), cC(unit = "W/K"), z(unit = "1"), phi(unit = "1");
  algorithm
    cH := max(MH, 1e-4'kg/s') * (cp + a * (hot * cold - b) / ((hot ^ 2 + b) * (cold ^ 2 + b)));
    cC := max(MC, 1e-4'kg/s') * (cp + c / ((hot - d) * (cold - d)));
    z := min(UA * (1 / cH - 1 / cC), 50);
    phi := if z ^ 2 < 1e-8 then 1 - z / 2 else z / (exp(z) - 1);
    q := (hot - cold) / (1 / cH + phi / UA);
  end duty;
end Helium;
