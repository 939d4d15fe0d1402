mod api_tokens;
mod audit;
mod holders;
mod live;
mod matrix;
mod preview;
mod preview_of_several;
