/**
 * The model that every file of arrays fills: arrays that can be read at any place, the tree of names and attributes
 * that they stand in, and the rules that find each signal's clock in that tree.
 */
@NullMarked
package org.ergoscope.app.recording.array;

import org.jspecify.annotations.NullMarked;
