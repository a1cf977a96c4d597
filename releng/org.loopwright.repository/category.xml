<?xml version="1.0" encoding="UTF-8"?>
<site>
  <category-def name="loopwright" label="Loopwright">
    <description>The runtime with its command line, and the workbench.</description>
  </category-def>
  <category-def name="development" label="Loopwright for developers">
    <description>What a bundle of your own is compiled and tested with. None of it is needed to run one.</description>
  </category-def>

  <feature id="org.loopwright.runtime.feature"><category name="loopwright"/></feature>
  <feature id="org.loopwright.ide.feature"><category name="loopwright"/></feature>
  <!-- The products, which the p2 director installs. -->
  <iu id="loopwright"/>
  <iu id="loopwright-runtime"/>

  <bundle id="org.loopwright.conformance"><category name="development"/></bundle>
  <bundle id="org.loopwright.api.source"><category name="development"/></bundle>
  <bundle id="org.loopwright.base.source"><category name="development"/></bundle>
  <bundle id="org.loopwright.charts.source"><category name="development"/></bundle>
  <bundle id="org.loopwright.conformance.source"><category name="development"/></bundle>
  <bundle id="org.loopwright.engine.source"><category name="development"/></bundle>
  <bundle id="org.loopwright.equations.source"><category name="development"/></bundle>
  <bundle id="org.loopwright.model.source"><category name="development"/></bundle>
  <bundle id="org.loopwright.ui.source"><category name="development"/></bundle>
  <bundle id="org.loopwright.ui.diagram.source"><category name="development"/></bundle>
  <bundle id="org.loopwright.ui.operate.source"><category name="development"/></bundle>
  <bundle id="org.loopwright.ui.trends.source"><category name="development"/></bundle>
  <bundle id="org.eclipse.jdt.annotation"><category name="development"/></bundle>
  <bundle id="org.osgi.service.component.annotations"><category name="development"/></bundle>
  <bundle id="org.apiguardian.api"><category name="development"/></bundle>
  <bundle id="junit-jupiter-api"><category name="development"/></bundle>
  <bundle id="junit-jupiter-engine"><category name="development"/></bundle>
  <bundle id="junit-jupiter-params"><category name="development"/></bundle>
  <bundle id="junit-platform-launcher"><category name="development"/></bundle>
</site>
