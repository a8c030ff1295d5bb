! The patches, on a quarter of a cylinder of radius 2 whose axis is z.
program patches
  use shinai
  implicit none
  integer, parameter :: nu = 17, nv = 9
  double precision, parameter :: pi = acos(-1d0)
  double precision :: points(3, nu, nv)
  type(shinai_surface) :: first, second
  type(shinai_curve) :: edge
  type(shinai_report) :: report
  character(len=200) :: message = ''
  integer :: stat

  first = shinai_surface_fit_to_tolerance(cylinder(pi / 2, 0d0), 1d-3)
  call expect_near([first%point([1d0, 0d0], [0d0, 1d0])], [0d0, 2d0, 0d0, 2d0, 0d0, 3d0], 1d-3, 'corners')

  edge = first%section(SHINAI_AXIS_Y, 1d0)
  second = shinai_surface_fit_to_tolerance(cylinder(pi / 2, 3d0), 2d-3, v_degree=2, v_start_edge=edge, &
                                           v_start_neighbour=first)
  call expect(all([second%status(), second%degree(SHINAI_AXIS_Y)] == [0, 2]), 'pinned')
  call expect_near([second%point([0.3d0], [0d0])], [first%point([0.3d0], [1d0])], 1d-12, 'edge')

  second = shinai_surface_fit_to_tolerance(cylinder(2 * pi, 0d0), 1d-6, u_periodic=.true., max_coefficients=28, &
                                           stat=stat, errmsg=message)
  call expect_stat(SHINAI_LIMIT_REACHED, 'max_coefficients')
  call expect(second%extrapolation(SHINAI_AXIS_X) == SHINAI_EXTRAPOLATE_WRAP, 'closed')

  points = cylinder(pi / 2, 0d0)
  second = shinai_surface_fit_cloud(reshape(points, [3, nu * nv]), 1d-3)
  report = second%report()
  call expect(report%largest_deviation <= 1d-3 .and. report%points == nu * nv, 'cloud')

  second = shinai_surface_fit_to_tolerance(reshape(points, [nu, nv, 3]), 1d-3, stat=stat, errmsg=message)
  call expect_stat(SHINAI_ERROR_BAD_SIZE, 'the coordinates come first')
  points(2, 5, 3) = 1d305
  second = shinai_surface_fit_to_tolerance(points, 1d-3, stat=stat, errmsg=message)
  call expect_stat(SHINAI_ERROR_OVERFLOW, 'points(2, 5, 3)')

contains

  include 'checks.inc'

  function cylinder(turn, from) result(grid)
    double precision, intent(in) :: turn, from
    double precision :: grid(3, nu, nv), angle
    integer :: i, j
    do j = 1, nv
      do i = 1, nu
        angle = turn * (i - 1) / (nu - 1)
        grid(:, i, j) = [2 * cos(angle), 2 * sin(angle), from + 3d0 * (j - 1) / (nv - 1)]
      end do
    end do
  end function cylinder

end program patches
