//! The findings in words, tables, pictures and files. Each sentence claims no more than was tried.

mod answers;
mod checks;
mod figures;
mod files;
mod json;
mod page;
mod pictures;
mod ranking;
mod tables;
mod verdict;
mod words;
