//! The steps of a computation, told to a student.
