/** What plugins declare, as it is read and before it is wired: parts, recipes, roles and their names. */
@NullMarked
package dev.tandem.internal.declared;

import org.jspecify.annotations.NullMarked;
