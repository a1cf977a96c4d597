package org.loopwright.api;

import java.util.List;

/** Describes a list of named rows that a block takes, such as the costs of an MPC. */
public record Table(String name, String help, List<Parameter> columns) {}
