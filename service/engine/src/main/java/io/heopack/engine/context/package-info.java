/** What the methods of one search share: the incumbent, the budget, and the scheduler that gives them their turns. */
@NullMarked
package io.heopack.engine.context;

import org.jspecify.annotations.NullMarked;
