/** HEO for large jobs under rules, in which cheaper bins are overloaded at first and then relieved by swaps. */
@NullMarked
package io.heopack.engine.heo.overload;

import org.jspecify.annotations.NullMarked;
