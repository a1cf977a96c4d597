model Plan "The rig, with the levels that are wanted"
  extends Rig;
  input Real wanted1(unit = "cm") annotation(preview = true), wanted2(unit = "cm") annotation(preview = true);
end Plan;
