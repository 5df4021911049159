//! Tables of text and numbers, in every form that they are printed or saved.
