model Plan "The same, with the set point and the dilution that would hold it"
  extends LitReactor;
  input Real setpoint(unit = "um3/L") "Biomass to hold" annotation(preview = true, setpoint = true);
  Real steadyQuota(unit = "umol/um3") = (S_in - steadySubstrate(setpoint, bright, rho_m, K_s, K_Q, S_in)) / setpoint;
  Real steadyDilution(unit = "1/d") = bright * (1 - K_Q / steadyQuota);
end Plan;
