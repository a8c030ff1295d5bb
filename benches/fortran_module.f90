! What the module adds to a call: each row makes it on a C handle, then through the module.
program fortran_module
  use shinai
  use shinai_c, only: c_ptr, c_size_t, c_int64_t, shinai_curve_value, shinai_surface_value, shinai_table_value, &
                      shinai_surface_value_and_derivatives, shinai_curve_eval, shinai_curve_integral, shinai_curve_copy, &
                      shinai_curve_free, raw_interpolate => shinai_interpolate
  implicit none
  integer, parameter :: n = 129, n3 = 48, long = 200000, calls = 4096, batch = 1024, builds = 64, turns = 200
  character(len=48), parameter :: names(8) = [character(len=48) :: "Fortran: a curve's value", "Fortran: a surface's value", &
      'Fortran: its value, gradient and Hessian', "Fortran: a 3-D table's value", 'Fortran: curve%eval on one point', &
      'Fortran: a short integral', 'Fortran: batches on a curve of 200,000 points', 'Fortran: build a cubic of 129 points']
  type(shinai_curve), target :: curve, long_curve, built
  type(shinai_surface), target :: surface
  type(shinai_table), target :: table
  type(c_ptr) :: handles(4)
  double precision :: path(3, calls), scattered(calls), results(calls, 2), jet(6), best(2), x(n), y(n), u(n3)
  double precision, allocatable :: sites(:)
  integer :: row, turn, side, i

  x = jittered(n)
  y = sin(12 * x)
  u = jittered(n3)
  sites = jittered(long)
  path = reshape([(0.5d0 + 0.45d0 * cos(0.003d0 * i + [0, 1, 2]), i=1, calls)], shape(path))
  call random_number(scattered)
  curve = shinai_interpolate(x, y)
  long_curve = shinai_interpolate(sites, sin(12 * sites))
  surface = shinai_surface_interpolate(x, x, spread(y, 2, n) * spread(x, 1, n))
  table = shinai_table_interpolate(spread(spread(sin(u), 2, n3), 3, n3), u, u, u)
  handles(:3) = [curve%handle(), surface%handle(), table%handle()]
  if (shinai_curve_copy(long_curve%handle(), 0, handles(4)) /= SHINAI_OK) error stop 'no copy'

  do row = 1, size(names)
    best = huge(best)
    do turn = 1, turns
      do side = 1, 2
        best(side) = min(best(side), timed(row, side == 2, results(:, side)))
      end do
    end do
    if (any(abs(results(:, 1) - results(:, 2)) > 0)) error stop 'the results differ'
    best = best / merge(builds, calls, row == size(names))
    print '(a, " C       ", f10.2, " ns  ours ", f9.2, " ns ", f8.2, " times as long")', names(row), best, best(2) / best(1)
  end do

contains

  function jittered(count) result(sites)
    integer, intent(in) :: count
    double precision, allocatable :: sites(:)
    allocate (sites(count))
    call random_number(sites)
    sites = ([(i, i=0, count - 1)] + 0.6d0 * sites) / count
  end function jittered

  ! In nanoseconds.
  double precision function timed(row, is_module, r)
    integer, intent(in) :: row
    logical, intent(in) :: is_module
    double precision, intent(inout) :: r(calls)
    integer(c_int64_t) :: began, ended, rate
    type(c_ptr) :: made
    integer :: i, status
    call system_clock(began, rate)
    select case (merge(row, -row, is_module))
    case (-1)
      r = [(shinai_curve_value(handles(1), path(1, i)), i=1, calls)]
    case (1)
      r = [(curve%value(path(1, i)), i=1, calls)]
    case (-2)
      r = [(shinai_surface_value(handles(2), path(1, i), path(2, i)), i=1, calls)]
    case (2)
      r = [(surface%value(path(1, i), path(2, i)), i=1, calls)]
    case (-3, 3)
      do i = 1, calls
        if (is_module) call surface%value_and_derivatives(path(1, i), path(2, i), 2, jet)
        if (.not. is_module) status = shinai_surface_value_and_derivatives(handles(2), path(1, i), path(2, i), 2, jet)
        r(i) = jet(5)
      end do
    case (-4)
      r = [(shinai_table_value(handles(3), path(:, i)), i=1, calls)]
    case (4)
      r = [(table%value(path(:, i)), i=1, calls)]
    case (-5, 5)
      do i = 1, calls
        if (is_module) r(i) = curve%eval(path(1, i))
        if (.not. is_module) status = shinai_curve_eval(handles(1), 1_c_size_t, path(:, i), 0, r(i:i))
      end do
    case (-6, 6)
      do i = 1, calls
        if (is_module) r(i) = curve%integral(path(1, i), path(1, i) + 0.01d0)
        if (.not. is_module) status = shinai_curve_integral(handles(1), path(1, i), path(1, i) + 0.01d0, r(i:i))
      end do
    case (-7, 7)
      do i = 1, calls, batch
        if (is_module) call long_curve%eval_into(scattered(i:i + batch - 1), r(i:i + batch - 1))
        if (.not. is_module) status = shinai_curve_eval(handles(4), int(batch, c_size_t), scattered(i:), 0, r(i:))
      end do
    case (-8)
      do i = 1, builds
        status = raw_interpolate(int(n, c_size_t), 1_c_size_t, x, y, 3, out=made)
        call shinai_curve_free(made)
      end do
    case (8)
      do i = 1, builds
        built = shinai_interpolate(x, y)
      end do
    end select
    call system_clock(ended)
    timed = 1d9 * dble(ended - began) / dble(rate)
  end function timed

end program fortran_module
