/** The problem as the search sees it: its classes, types, rules and plans. */
@NullMarked
package io.heopack.engine.model;

import org.jspecify.annotations.NullMarked;
