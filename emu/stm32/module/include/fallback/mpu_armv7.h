/* For a project that has core_cm4.h without this one, whose helpers it then cannot use. */
