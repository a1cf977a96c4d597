model Plan "The rig, with the levels that are wanted"
  extends Rig;
  input Real wanted1(unit = "cm") annotation(preview = true, setpoint = true), wanted2(unit = "cm") annotation(preview = true, setpoint = true);
end Plan;
