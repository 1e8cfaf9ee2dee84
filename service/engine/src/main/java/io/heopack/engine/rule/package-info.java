/** The side rules: families, and one class for each rule that ties bins together. */
@NullMarked
package io.heopack.engine.rule;

import org.jspecify.annotations.NullMarked;
