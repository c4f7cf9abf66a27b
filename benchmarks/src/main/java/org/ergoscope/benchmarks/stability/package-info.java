/** How well growth rates are measured, and how early and how safely the loss of damping is warned of. */
@NullMarked
package org.ergoscope.benchmarks.stability;

import org.jspecify.annotations.NullMarked;
