! Without `stat`, an error stops the program with its message.
program without_stat
  use shinai
  implicit none
  type(shinai_curve) :: curve
  curve = shinai_interpolate([0d0, 1d0, 1d0], [0d0, 1d0, 2d0], 1)
end program without_stat
