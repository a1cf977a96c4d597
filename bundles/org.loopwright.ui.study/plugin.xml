<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.loopwright.ui.pages">
    <page name="Study" order="42" class="org.loopwright.ui.study.internal.StudyPage"/>
  </extension>
</plugin>
