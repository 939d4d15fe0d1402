mod console;
mod domains;
mod installation;
mod publishing;
