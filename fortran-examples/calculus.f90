! Integrates a curve, and lists its roots, extrema and Bezier segments.
program calculus
  use shinai
  implicit none
  ! f(x) = (x - 1)**2 (x - 4)
  double precision, parameter :: x(6) = [0, 1, 2, 3, 4, 5], y(6) = [-4, 0, -2, -4, 0, 16]
  type(shinai_curve) :: curve

  curve = shinai_interpolate(x, y)
  if (abs(curve%integral(1d0, 4d0) + 6.75d0) > 1d-13) error stop 'wrong integral'

  associate (roots => curve%roots())
    print *, 'roots:', roots
    if (size(roots) /= 2) error stop 'there should be two roots'
    if (any(abs(roots - [1, 4]) > 1d-7)) error stop 'wrong roots'
  end associate

  block
    double precision, allocatable :: places(:), breaks(:), points(:, :, :)
    integer, allocatable :: kinds(:)

    call curve%extrema(places, kinds=kinds)
    if (size(places) /= 2) error stop 'there should be two extrema'
    if (any(kinds /= [SHINAI_MAXIMUM, SHINAI_MINIMUM])) error stop 'wrong extrema'

    ! points(:, j, i) is control point j of segment i.
    call curve%bezier(breaks, points)
    if (size(points, 3) /= 3) error stop 'there should be three segments'
    if (abs(points(1, 4, 3) - 16) > 1d-13) error stop 'wrong segments'
  end block
end program calculus
